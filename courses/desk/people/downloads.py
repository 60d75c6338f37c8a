from django.http import HttpResponse
from django.utils.http import content_disposition_header


def download(
    name: str, content: bytes, content_type: str = "text/csv; charset=utf-8"
) -> HttpResponse:
    disposition = content_disposition_header(as_attachment=True, filename=name)
    return HttpResponse(content, content_type, headers={"Content-Disposition": disposition})
