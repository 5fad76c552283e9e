from playwright.sync_api import expect


def test_the_language_switch_keeps_page_query_and_hash(visit, site_url):
    page = visit("about/?a=1%2B2#top")
    for name, tag, home in [("繁", "zh-Hant", "zh-hant/"), ("简", "zh-Hans", "zh-hans/"), ("EN", "en", "")]:
        page.wait_for_load_state("networkidle")
        page.get_by_role("link", name=name, exact=True).click()
        expect(page).to_have_url(f"{site_url}{home}about/?a=1%2B2#top")
        expect(page.locator("html")).to_have_attribute("lang", tag)
