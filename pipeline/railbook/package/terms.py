"""States the terms of use of the data, which differ from those of the code."""

LICENSE = {
    "name": "CC0-1.0",
    "path": "https://creativecommons.org/publicdomain/zero/1.0/",
    "title": "CC0 1.0, for Railbook's arrangement of the figures",
}
TERMS = {
    "en": (
        "The figures are the vendors' published specifications, and the catalogs and trademarks remain "
        "theirs. Railbook's arrangement of the figures is in the public domain under CC0 1.0. "
        "Railbook's code is under the MIT licence."
    ),
    "zh-hans": (
        "各项数值是厂商公开的规格，样本和商标仍归厂商所有。Railbook 对数值的整理以 CC0 1.0 贡献至公有领域。"
        "Railbook 的代码采用 MIT 许可证。"
    ),
    "zh-hant": (
        "各項數值是廠商公開的規格，型錄與商標仍歸廠商所有。Railbook 對數值的整理以 CC0 1.0 貢獻至公眾領域。"
        "Railbook 的程式碼採用 MIT 授權條款。"
    ),
}
