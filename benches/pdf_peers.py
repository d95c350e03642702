"""The peers' side of pdf.py: workers that write a PDF to each path that they read.

Each imports only its own engine, so that its time and memory do not include another's.
"""

import os
import sys

TEMPLATES = os.path.join(os.path.dirname(os.path.abspath(__file__)), "templates")
COLUMNS = ["No.", "Item", "Qty", "Price", "Amount"]


def rows(count, turn):
    """The rows of src/pdf.rs. Typst memoises, so each turn is a new document, as each invoice is."""
    for index in range(turn * count, (turn + 1) * count):
        quantity = 1 + index % 9
        cents = 500 + index * 137 % 9000
        item = f"Oak desk lamp no. {index}"
        yield [str(index + 1), item, str(quantity), euros(cents), euros(cents * quantity)]


def euros(cents):
    return f"{cents // 100}.{cents % 100:02}"


def turns():
    """Yields each turn's number and path, and reports when the caller has written the file."""
    for turn, line in enumerate(sys.stdin):
        yield turn, line.strip()
        print("done", flush=True)


def typst_rows(count):
    import json

    import typst

    compiler = typst.Compiler(os.path.join(TEMPLATES, "invoice.typ"), ignore_system_fonts=True)
    for turn, path in turns():
        inputs = {"rows": json.dumps(list(rows(int(count), turn)))}
        with open(path, "wb") as file:
            file.write(compiler.compile(sys_inputs=inputs))


def plutoprint_rows(count):
    import plutoprint

    css = template("typeset.css") + template("table.css")
    for turn, path in turns():
        body = "".join(table_row("td", row) for row in rows(int(count), turn))
        book = plutoprint.Book(plutoprint.PAGE_SIZE_A4)
        book.load_html(
            f"<!DOCTYPE html><style>{css}</style><h1>Invoice 2026-0142</h1>"
            "<p>Hornbeam and Lime GmbH<br>Gärtnerstraße 12<br>20253 Hamburg</p>"
            f"<table><thead>{table_row('th', COLUMNS)}</thead><tbody>{body}</tbody></table>"
        )
        book.write_to_pdf(path)


def template(name):
    with open(os.path.join(TEMPLATES, name)) as file:
        return file.read()


def table_row(tag, cells):
    return "<tr>" + "".join(f"<{tag}>{cell}</{tag}>" for cell in cells) + "</tr>"


def plutoprint_file(file):
    import plutoprint

    for _, path in turns():
        book = plutoprint.Book(plutoprint.PAGE_SIZE_A4)
        book.load_url(file)
        book.write_to_pdf(path)


if __name__ == "__main__":
    workers = {"typst-rows": typst_rows, "plutoprint-rows": plutoprint_rows, "plutoprint-file": plutoprint_file}
    workers[sys.argv[1]](sys.argv[2])
