"""Checks PDF files with programs that share no code with Pleach.

    standards.py a-3b,ua-1,factur-x FILE...

It prints each fault, and exits with 1 if there is any.
"""

import io
import logging
import sys


def archive_faults(path, level):
    import pdf_oxide

    report = pdf_oxide.PdfDocument(path).validate_pdf_a(level)
    yield from report["errors"]
    yield from output_intent_faults(path)


def output_intent_faults(path):
    """Little CMS must find the colours of the file's profile to be those of its own sRGB."""
    import pypdf
    from PIL import Image, ImageChops, ImageCms

    for intent in pypdf.PdfReader(path).root_object.get("/OutputIntents", []):
        profile = io.BytesIO(intent["/DestOutputProfile"].get_data())
        steps = range(0, 256, 15)
        colors = bytes(part for r in steps for g in steps for b in steps for part in (r, g, b))
        before = Image.frombytes("RGB", (len(colors) // 3, 1), colors)
        after = ImageCms.profileToProfile(before, profile, ImageCms.createProfile("sRGB"))
        difference = max(most for _, most in ImageChops.difference(before, after).getextrema())
        if difference > 1:
            yield f"the output intent differs from sRGB by {difference} of 255"


def accessibility_faults(path):
    """Outloud's warnings count too, where they are about a clause of the standard."""
    import outloud

    result = outloud.check(path, layers=["conformance"])
    if result.error:
        yield result.error
    for run in result.runs:
        if run.status == "crashed":
            yield f"{run.rule} could not be checked: {run.reason}"
    for finding in result.findings:
        yield f"{finding.rule}: {finding.message}"


def invoice_faults(path):
    """The XML must be found and fit its schema, and the XMP must name its file and its profile."""
    import facturx
    import pypdf
    from facturx.facturx import FACTURX_LEVEL2xmp
    from lxml import etree

    with open(path, "rb") as pdf:
        name, xml = facturx.get_xml_from_pdf(pdf, check_xsd=False, check_schematron=False)
    if not xml:
        yield "it has no Factur-X XML"
        return
    facturx.xml_check_xsd(xml, flavor="factur-x")
    level = FACTURX_LEVEL2xmp[facturx.get_level(etree.fromstring(xml))]
    xmp = etree.fromstring(pypdf.PdfReader(path).root_object["/Metadata"].get_data())
    namespace = "{urn:factur-x:pdfa:CrossIndustryDocument:invoice:1p0#}"
    expected = {"DocumentFileName": name, "ConformanceLevel": level, "DocumentType": "INVOICE"}
    for key, value in expected.items():
        found = xmp.findtext(f".//{namespace}{key}")
        if found != value:
            yield f"the XMP's {key} is {found}, and not {value}"


CHECKS = {
    "a-2b": lambda path: archive_faults(path, "2b"),
    "a-3b": lambda path: archive_faults(path, "3b"),
    "ua-1": accessibility_faults,
    "factur-x": invoice_faults,
}


def main(standards, *paths):
    logging.disable(logging.INFO)
    faults = [
        f"{path} is not {standard}: {fault}"
        for path in paths
        for standard in standards.split(",")
        for fault in CHECKS[standard](path)
    ]
    sys.exit("\n".join(faults) or None)


if __name__ == "__main__":
    main(*sys.argv[1:])
