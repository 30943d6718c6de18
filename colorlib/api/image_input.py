"""From an image as people have it to the pixels that are drawn."""

from __future__ import annotations

from PIL import Image, ImageOps

#: Pillow opens 16-bit grey files of these formats in its 32-bit mode.
_SIXTEEN_BIT_FORMATS = ("PNG", "PPM")


def as_image(image: object) -> Image.Image:
    """Upright, in RGB, or in RGBA if it may be transparent."""
    if not isinstance(image, Image.Image):
        if not hasattr(image, "__array_interface__"):
            raise TypeError(f"add_image() takes a Pillow image or an array, not {type(image).__name__}; see Image.open")
        image = Image.fromarray(image)
    is_sixteen_bit = image.mode.startswith("I;16") or (image.mode == "I" and image.format in _SIXTEEN_BIT_FORMATS)
    upright = ImageOps.exif_transpose(image) or image
    if is_sixteen_bit:
        upright = _in_eight_bits(upright)
    elif upright.mode in ("I", "F") and 0 not in upright.size:
        _check_levels(upright)
    elif upright.mode == "La":
        upright = upright.convert("LA")
    mode = "RGBA" if upright.has_transparency_data else "RGB"
    return upright if upright.mode == mode else upright.convert(mode)


def _in_eight_bits(image: Image.Image) -> Image.Image:
    # `convert` cuts some of these modes off at 255.
    levels = Image.frombytes("I", image.size, image.tobytes(), "raw", image.mode.removesuffix("L"))
    grey = levels.point([(level + 128) // 257 for level in range(1 << 16)], "L")
    if (hidden := image.info.get("transparency")) is not None:
        grey.info.pop("transparency", None)
        grey.putalpha(levels.point([255 * (level != hidden) for level in range(1 << 16)], "L"))
    return grey


def _check_levels(image: Image.Image) -> None:
    """These modes do not say which number is white."""
    low, high = image.getextrema()
    assert not isinstance(low, tuple) and not isinstance(high, tuple)
    if not 0 <= low <= high <= 255 or (image.mode == "F" and 0 < high <= 1):
        raise ValueError(f"an image of mode {image.mode} must be scaled to 0 to 255, and this one has {low} to {high}")


def shrunk(image: Image.Image, width: int, height: int) -> Image.Image:
    """No larger than this, in its own shape."""
    scale = min(width / image.width, height / image.height)
    if scale >= 1:
        return image
    size = max(round(image.width * scale), 1), max(round(image.height * scale), 1)
    return image.resize(size, Image.Resampling.HAMMING, reducing_gap=3)
