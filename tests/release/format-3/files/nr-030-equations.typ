// Nr. 30, weight (2,1), kind f: monomial functions in terms of products of elementary functions.
#[
#let turn(label) = rotate(-90deg, reflow: true, label)
#show math.equation: box
#show figure: set block(breakable: false)
#set figure.caption(position: top)
#show figure.caption: set block(sticky: true)
#figure(kind: table, caption: [Junker's Nr. 30, weight (2,1), kind f: monomial functions in terms of products of elementary functions.])[
#block(breakable: false, text(9pt, table(
  columns: 2,
  align: (x, _) => bottom + if x == 0 { right } else { left },
  stroke: none, inset: (x: 0pt, y: 0.46em), column-gutter: 0.0pt,
  table.hline(),
  $Sigma x_1^2 y_1$, $"" = a_1^2 a_2 - a_1 a_12 - a_2 a_11 + a_112$,
  $Sigma x_1^2 y_2$, $"" = a_1 a_12 - a_2 a_11 - a_112$,
  $Sigma x_1 y_1 x_2$, $"" = a_2 a_11 - a_112$,
  $Sigma x_1 x_2 y_3$, $"" = a_112$,
  table.hline(),
)))
] <junker:30>
]
