"""The sentences about parts that no catalog of the package lists, in the site's three languages."""

import re
from collections.abc import Mapping

_SENTENCES = {
    "other_brand": (
        "{model} is {article} {vendor} block. No catalog here lists it, so its ratings are unknown.",
        "{model} 是 {vendor} 的滑块。此处的样本未收录，其额定值未知。",
        "{model} 是 {vendor} 的滑塊。此處的型錄未收錄，其額定值未知。",
    ),
    "newer_model": (
        "{model} is newer than the edition of {vendor}'s catalog here, so its ratings are unknown.",
        "{model} 比此处的 {vendor} 样本版本更新，其额定值未知。",
        "{model} 比此處的 {vendor} 型錄版本更新，其額定值未知。",
    ),
    "outline": (
        " Height × width: {height_mm} × {width_mm} mm.",
        "高 × 宽：{height_mm} × {width_mm} mm。",
        "高 × 寬：{height_mm} × {width_mm} mm。",
    ),
    "holes": (" Hole spacing: {pitches} mm.", "孔距：{pitches} mm。", "孔距：{pitches} mm。"),
    "mounts_like": (
        " These have the same mounting dimensions: {known}.",
        "安装尺寸相同的型号：{known}。",
        "安裝尺寸相同的型號：{known}。",
    ),
    "source": (" Dimensions from: {source}.", "尺寸来源：{source}。", "尺寸來源：{source}。"),
    "tapped_rail": (
        " This rail is bolted from below, so check its holes.",
        "该导轨从下方锁紧，请核对其安装孔。",
        "該滑軌從下方鎖固，請核對其安裝孔。",
    ),
    "other_rail": (
        " The code names a special rail, so check its holes.",
        "该型号指定了特殊导轨，请核对其安装孔。",
        "該型號指定了特殊滑軌，請核對其安裝孔。",
    ),
    "rail": (
        "{model} is {article} {vendor} rail.",
        "{model} 是 {vendor} 的导轨。",
        "{model} 是 {vendor} 的滑軌。",
    ),
    "family": (
        "{model} names several {vendor} blocks or their rail.",
        "{model} 可指 {vendor} 的多种滑块或其导轨。",
        "{model} 可指 {vendor} 的多種滑塊或其滑軌。",
    ),
    "choose": (
        " Name the block. The mounting dimensions of these are known: {blocks}.",
        "请指明滑块。已知安装尺寸的型号：{blocks}。",
        "請指明滑塊。已知安裝尺寸的型號：{blocks}。",
    ),
    "guide": (
        "{model} is {article} {vendor} guide.",
        "{model} 是 {vendor} 的直线导轨。",
        "{model} 是 {vendor} 的線性滑軌。",
    ),
    "flange": (
        "{model} is {article} {vendor} flange block.",
        "{model} 是 {vendor} 的法兰型滑块。",
        "{model} 是 {vendor} 的法蘭型滑塊。",
    ),
    "square": (
        "{model} is {article} {vendor} square block.",
        "{model} 是 {vendor} 的四方型滑块。",
        "{model} 是 {vendor} 的四方型滑塊。",
    ),
    "miniature": (
        "{model} is {article} {vendor} miniature guide.",
        "{model} 是 {vendor} 的微型导轨。",
        "{model} 是 {vendor} 的微型滑軌。",
    ),
    "is_flange": (" It is a flange block.", "它是法兰型滑块。", "它是法蘭型滑塊。"),
    "is_square": (" It is a square block.", "它是四方型滑块。", "它是四方型滑塊。"),
    "size": (" Its name gives size {size}.", "按其型号，规格为 {size}。", "按其型號，規格為 {size}。"),
    "height": (
        " The {height} in its name is its height in mm, not its size.",
        "型号中的 {height} 是高度（mm），不是规格。",
        "型號中的 {height} 是高度（mm），不是規格。",
    ),
    "unsourced": (
        " Railbook has no source for its dimensions.",
        "Railbook 没有其尺寸的来源。",
        "Railbook 沒有其尺寸的來源。",
    ),
    "brand": (
        "{vendor} is a maker of linear guides. Add the model's name, such as the one marked on the block.",
        "{vendor} 是直线导轨厂商。请加上型号，例如滑块上的标记。",
        "{vendor} 是線性滑軌廠商。請加上型號，例如滑塊上的標記。",
    ),
    "measure": (
        " To find a replacement, measure the guide's height, the block's width and its hole spacings.",
        "要查找替换品，请测量组合高度、滑块宽度和孔距。",
        "要尋找替換品，請量測組合高度、滑塊寬度和孔距。",
    ),
    "supported_round_rail": (
        "{written} names a supported round rail or its block. Railbook covers profile rail guides only.",
        "{written} 是带支撑的圆导轨或其滑块。Railbook 只收录方形直线导轨。",
        "{written} 是帶支撐的圓軌或其滑塊。Railbook 只收錄方形線性滑軌。",
    ),
    "round_shaft": (
        "{written} names a round shaft, or its bushing or support. Railbook covers profile rail guides only.",
        "{written} 是光轴，或其直线轴承、支座。Railbook 只收录方形直线导轨。",
        "{written} 是光軸，或其直線軸承、支座。Railbook 只收錄方形線性滑軌。",
    ),
    "wheel_guide": (
        "{written} names a guide that runs on wheels. Railbook covers profile rail guides only.",
        "{written} 是滚轮式导轨。Railbook 只收录方形直线导轨。",
        "{written} 是滾輪式滑軌。Railbook 只收錄方形線性滑軌。",
    ),
    "screw": (
        "{written} names a drive screw. Railbook covers profile rail guides only.",
        "{written} 是丝杠。Railbook 只收录方形直线导轨。",
        "{written} 是螺桿。Railbook 只收錄方形線性滑軌。",
    ),
}
TEXTS = {
    name: dict(zip(("en", "zh-hans", "zh-hant"), texts, strict=True)) for name, texts in _SENTENCES.items()
}


def sentence(name: str, values: Mapping[str, object], language: str) -> str:
    """Fill in one of the `TEXTS`."""

    def shown(found: re.Match[str]) -> str:
        value = values[found[1]]
        if isinstance(value, list):
            return ", ".join(value)
        return f"{value:g}" if isinstance(value, float) else str(value)

    return re.sub(r"\{(\w+)\}", shown, TEXTS[name][language])
