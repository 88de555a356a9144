"""A canvas that writes each page out as it is finished.

reportlab would hold every page until the end, and then three more copies of them all.
"""

import zlib
from typing import IO, Any

from reportlab.pdfbase import pdfdoc
from reportlab.pdfgen.canvas import Canvas

_VERSION = (1, 4)


class StreamingCanvas(Canvas):
    """`output` is empty, and can tell its position."""

    _doc: Any

    def __init__(self, output: IO[bytes], **settings: Any) -> None:
        super().__init__(output, pdfVersion=_VERSION, **settings)
        self._output = output
        output.write(pdfdoc.PDFFile(_VERSION).format(self._doc))
        self._doc.format = self._write_the_rest

    def showPage(self) -> None:
        super().showPage()
        page = self._doc.Pages.pages[-1]
        filters = pdfdoc.PDFDictionary({"Filter": pdfdoc.PDFName("FlateDecode")})
        contents = pdfdoc.PDFStream(filters, zlib.compress(page.stream.encode()))
        page.Contents, page.stream = self._doc.Reference(contents), None
        self._write(page.Contents.name)

    def write_form(self, name: str) -> None:
        """One that refers to nothing which is still to be drawn."""
        self._write(pdfdoc.xObjectName(name))

    def _write(self, name: str) -> None:
        """Other objects refer to it by its number, so it need not be kept."""
        document = self._doc
        document.idToOffset[name] = self._output.tell()
        numbered = pdfdoc.PDFIndirectObject(name, document.idToObject[name])
        self._output.write(numbered.format(document))
        document.idToObject[name] = None

    def _write_the_rest(self) -> bytes:
        """With the table of where each object lies. Writing one may number others."""
        document, names = self._doc, list[str]()
        catalog, info = map(document.Reference, (document.Catalog, document.info))
        while name := document.numberToId.get(len(names) + 1):
            names.append(name)
            if name not in document.idToOffset:
                self._write(name)
        table = pdfdoc.PDFCrossReferenceTable()
        table.addsection(0, names)
        trailer = pdfdoc.PDFTrailer(
            self._output.tell(), len(names) + 1, Root=catalog, Info=info, ID=document.ID()
        )
        return bytes(table.format(document) + trailer.format(document))
