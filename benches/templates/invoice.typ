#set document(title: "Invoice 2026-0142")
#set page(paper: "a4", margin: 20mm)
#set text(size: 10.5pt)
= Invoice 2026-0142
Hornbeam and Lime GmbH \ Gärtnerstraße 12 \ 20253 Hamburg
#table(
  columns: (auto, 1fr, auto, auto, auto),
  align: (left, left, right, right, right),
  inset: (x: 5pt, y: 7pt),
  stroke: (x: none, y: 0.5pt),
  table.header[*No.*][*Item*][*Qty*][*Price*][*Amount*],
  ..json(bytes(sys.inputs.rows)).flatten(),
)
