// Nr. 48, weight (2,2), kind f: monomial functions in terms of products of elementary functions.
#[
#let turn(label) = rotate(-90deg, reflow: true, label)
#show math.equation: box
#show figure: set block(breakable: false)
#set figure.caption(position: top)
#show figure.caption: set block(sticky: true)
#figure(kind: table, caption: [Junker's Nr. 48, weight (2,2), kind f: monomial functions in terms of products of elementary functions.])[
#block(breakable: false, text(10pt, table(
  columns: 10,
  align: (x, _) => bottom + if x == 0 { left } else { right },
  stroke: none, inset: (x: 0pt, y: 0.46em), column-gutter: 12.0pt,
  table.hline(),
  table.header([], $a_1^2 a_2^2$, $a_1^2 a_22$, $a_1 a_2 a_12$, $a_2^2 a_11$, $a_12^2$, $a_11 a_22$, $a_1 a_122$, $a_2 a_112$, $a_1122$, table.hline(stroke: 0.5pt)),
  $Sigma x_1^2 y_1^2$, $1$, $-2/3$, $-4/3$, $-2/3$, $1/3$, $2/3$, $2/3$, $2/3$, $-2/3$,
  $Sigma x_1^2 y_1 y_2$, [], $2/3$, $1/3$, $-1/3$, $-1/3$, $-2/3$, $-2/3$, $1/3$, $2/3$,
  $Sigma x_1 y_1^2 x_2$, [], $-1/3$, $1/3$, $2/3$, $-1/3$, $-2/3$, $1/3$, $-2/3$, $2/3$,
  $Sigma x_1^2 y_2^2$, [], $-4/3$, $4/3$, $-4/3$, $-1/3$, $10/3$, $-2/3$, $-2/3$, $2/3$,
  $Sigma x_1 y_1 x_2 y_2$, [], $1/3$, $-1/3$, $1/3$, $1/3$, $-1/3$, $-1/3$, $-1/3$, $1/3$,
  $Sigma x_1^2 y_2 y_3$, [], $1/3$, $-1/3$, $1/3$, $1/3$, $-4/3$, $2/3$, $-1/3$, $-2/3$,
  $Sigma x_1 y_1 x_2 y_3$, [], $-1/3$, $1/3$, $-1/3$, $-1/3$, $4/3$, $1/3$, $1/3$, $-4/3$,
  $Sigma y_1^2 x_2 x_3$, [], $1/3$, $-1/3$, $1/3$, $1/3$, $-4/3$, $-1/3$, $2/3$, $-2/3$,
  $Sigma x_1 x_2 y_3 y_4$, [], [], [], [], [], [], [], [], $1$,
  table.hline(),
)))
] <junker:48>
]
