// Weight (4,0), kind s:m: Schur functions in terms of monomial functions.
#[
#let turn(label) = rotate(-90deg, reflow: true, label)
#show math.equation: box
#show figure: set block(breakable: false)
#set figure.caption(position: top)
#show figure.caption: set block(sticky: true)
#figure(kind: table, caption: [Weight (4,0), kind s:m: Schur functions in terms of monomial functions.])[
#block(breakable: false, text(10pt, table(
  columns: 6,
  align: (x, _) => bottom + if x == 0 { left } else { right },
  stroke: none, inset: (x: 0pt, y: 0.46em), column-gutter: 12.0pt,
  table.hline(),
  table.header([], $m_((4))$, $m_((3,1))$, $m_((2,2))$, $m_((2,1,1))$, $m_((1,1,1,1))$, table.hline(stroke: 0.5pt)),
  $s_((4))$, $1$, $1$, $1$, $1$, $1$,
  $s_((3,1))$, [], $1$, $1$, $2$, $3$,
  $s_((2,2))$, [], [], $1$, $1$, $2$,
  $s_((2,1,1))$, [], [], [], $1$, $3$,
  $s_((1,1,1,1))$, [], [], [], [], $1$,
  table.hline(),
)))
] <junker:w4-0-s-m>
]
