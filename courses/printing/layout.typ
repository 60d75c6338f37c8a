// The look of a printed exam. The body that follows it calls these functions.

#let grey = luma(90)
#let rule = 0.5pt + luma(150)

#let untypeset(tex) = raw(tex)
#let paragraph(body) = parbreak() + body + parbreak()
#let subheading(body) = block(sticky: true, strong(body))
#let indented(body) = pad(left: 1.5em, body)
#let centred(body) = block(width: 100%, align(center, body))
#let grid-table(columns, cells) = table(columns: columns, stroke: rule, ..cells)

// A formula too wide for the line shrinks until it fits.
#let fitted(body) = context {
  let excess = measure(body).width / (page.width - 55mm)
  box(if excess > 1 { text(size: 1em / excess, body) } else { body })
}

#let worked-line(pieces, answer: false) = block(inset: (left: 1em), spacing: 0.8em, {
  set par(justify: false, leading: 0.6em)
  set text(top-edge: "bounds", bottom-edge: "bounds")
  let last = pieces.pop()
  if answer { last = box(fill: luma(228), outset: (y: 3pt, right: 3pt), radius: 2pt, last) }
  (..pieces, last).join([ ])
})

#let values(caption, columns, cells) = block(breakable: cells.len() > 60, table(
  columns: columns,
  inset: (left: 0pt, right: 1.2em, y: 0.33em),
  stroke: (_, y) => if y == 0 { (bottom: rule) },
  table.header(table.cell(colspan: columns, emph(caption))),
  ..cells,
))

#let picture(svg, alt, caption) = block(width: 100%, breakable: false, {
  let drawn = image.with(bytes(svg), format: "svg", alt: alt)
  let tall = (width: 105mm, height: 85mm, fit: "contain")
  align(center, context {
    if measure(drawn(width: tall.width)).height > tall.height { drawn(..tall) } else {
      drawn(width: tall.width)
    }
  })
  text(size: 0.92em, caption)
})

#let step-title(body) = block(sticky: true, above: 1.2em, below: 0.7em, strong(body))

#let problem-title(number, title, points) = block(
  sticky: true,
  above: 1.6em,
  below: 0.9em,
  width: 100%,
  grid(
    columns: (1fr, auto),
    column-gutter: 1em,
    heading(level: 2, bookmarked: false)[#number. #title], text(fill: grey, points),
  ),
)

#let answer-box(unit, wide: false) = grid(
  columns: (if wide { 1fr } else { 52mm }, auto),
  column-gutter: 0.6em,
  align: horizon,
  rect(width: 100%, height: if wide { 13mm } else { 8.5mm }, stroke: 0.6pt), unit,
)

#let options(labels) = grid(
  columns: (auto, 1fr),
  gutter: 0.6em,
  ..labels.map(label => (circle(radius: 0.36em, stroke: 0.6pt), label)).flatten(),
)

#let answers(rows) = block(breakable: rows.len() > 12, above: 1.4em, for (label, space) in rows {
  block(breakable: false, spacing: 0.7em, grid(
    columns: (1fr, 88mm),
    column-gutter: 1em,
    align: horizon,
    label, space,
  ))
})

// The rest of the page is for working; if little is left, the next page is.
#let working-space() = block(
  height: 70mm,
  width: 100%,
  above: 1.2em,
  breakable: false,
  stroke: (top: rule),
  inset: (top: 0.5em),
  text(0.85em, grey)[Working],
)

#let key-table(rows) = table(
  columns: (1.5fr, 1fr, 1.1fr, auto),
  align: (left, left, left, right),
  inset: (x: 0.4em, y: 0.38em),
  stroke: (_, y) => if y == 0 { (bottom: rule) },
  fill: (_, y) => if y > 0 and calc.even(y) { luma(244) },
  table.header(..([Part], [Answer], [Accepted], [Points]).map(emph)),
  ..rows.flatten(),
)

#let blank(width) = box(width: width, height: 1.5em, stroke: (bottom: 0.6pt))

#let identity(who) = (who.name, who.id, who.section).filter(each => each != "").join(" · ")

// One student's pages, numbered from 1, starting on a sheet of their own.
#let booklet(exam, who, kind, body) = {
  pagebreak(weak: true, to: if exam.two-sided { "odd" })
  let end = label("end-" + str(who.number))
  set page(footer: context {
    set text(0.82em, grey)
    [#identity(who) · Paper #who.code #h(1fr)]
    [Page #counter(page).display() of #counter(page).at(end).first()]
  })
  counter(page).update(1)
  place(hide(heading(level: 1, who.name)))
  text(fill: grey, exam.course)
  block(above: 0.7em, text(1.55em, strong(exam.title + kind)))
  block(width: 100%, stroke: 0.6pt, inset: 0.8em, grid(
    columns: (1fr, auto),
    column-gutter: 2em,
    align: bottom,
    ..if who.spare and kind == "" {
      ([Name #blank(1fr)], [ID #blank(40mm)])
    } else {
      (text(1.15em, strong(who.name)), identity((..who, name: "")))
    },
  ))
  body
  [#metadata(none)#end]
}

#let keys-title(exam) = {
  text(fill: grey, exam.course)
  block(above: 0.7em, text(1.55em, strong(exam.title + ": keys")))
}

#let key-title(who) = block(sticky: true, above: 2em, width: 100%, stroke: (bottom: 0.8pt), {
  pad(bottom: 0.4em, grid(
    columns: (1fr, auto),
    heading(level: 1, identity(who)), text(fill: grey)[Paper #who.code],
  ))
})

#let document-of(exam, body) = {
  set document(title: exam.title)
  set page(paper: exam.paper, margin: (x: 20mm, top: 18mm, bottom: 22mm))
  set text(font: "Libertinus Serif", size: 11pt, lang: "en")
  show heading: set text(size: 12pt)
  body
}
