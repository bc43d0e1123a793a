"""Find the picture that a page asks for. Nothing is fetched, and only pictures are read."""

import base64
import io
import re
from collections.abc import Mapping
from pathlib import Path
from urllib.parse import unquote, unquote_to_bytes

from PIL import Image

SVG = "image/svg+xml"
SUFFIXES = {SVG: "svg", **{f"image/{kind}": kind for kind in ("png", "jpeg", "gif", "webp", "bmp")}}
Picture = tuple[str, bytes]  # MIME type and content


def data_url(picture: Picture) -> str:
    """Return an address that holds the content itself."""
    return f"data:{picture[0]};base64,{base64.b64encode(picture[1]).decode('ascii')}"


def from_bundle(bundle: Mapping[str, str]) -> Picture:
    """Return the picture in an output or an attachment."""
    for kind in SUFFIXES:
        if text := bundle.get(kind):
            is_markup = text.lstrip().startswith("<")
            return _identified(text.encode("utf-8") if is_markup else base64.b64decode(text))
    raise ValueError("it is not a PNG, JPEG, GIF, WebP or SVG picture")


def find(address: str, folder: Path, attachments: Mapping[str, Mapping[str, str]]) -> Picture:
    """Return the picture at an image's address, or raise ValueError with the reason."""
    if address.startswith("data:"):
        head, _, body = address.partition(",")
        content = unquote_to_bytes(body)
        return _identified(base64.b64decode(content) if head.endswith("base64") else content)
    if address.startswith("attachment:"):
        name = address.removeprefix("attachment:")
        if not (bundle := attachments.get(name) or attachments.get(unquote(name))):
            raise ValueError("it is not attached to this cell. Paste it in again")
        return from_bundle(bundle)
    name = unquote(re.split(r"[?#]", address)[0]).replace("\\", "/")
    if re.match(r"//|[a-zA-Z][\w+.-]+:", name):
        raise ValueError("it is not a file here. Save it beside the notebook, and link to that")
    if not (folder / name).is_file():
        raise ValueError(f"there is no such file in {folder}")
    return _identified((folder / name).read_bytes())


def _identified(content: bytes) -> Picture:
    """Tell the kind from the content, which is kept as it is, so that an animation still moves."""
    if re.match(rb"(?:\xef\xbb\xbf)?\s*(?:<[?!][^>]*>\s*)*<svg\b", content):
        if b"xmlns=" not in content:  # optional inside HTML, but not in a picture of its own
            content = content.replace(b"<svg", b'<svg xmlns="http://www.w3.org/2000/svg"', 1)
        return SVG, content
    try:
        with Image.open(
            io.BytesIO(content), formats=["PNG", "JPEG", "GIF", "WEBP", "BMP"]
        ) as image:
            return f"image/{str(image.format).lower().replace('mpo', 'jpeg')}", content
    except (OSError, Image.DecompressionBombError):
        raise ValueError("it is not a PNG, JPEG, GIF, WebP or SVG picture") from None
