"""What a visitor does on the page."""

import json
from pathlib import Path
from urllib.parse import quote

from playwright.sync_api import expect


class App:
    def __init__(self, page, url):
        self.page, self.url = page, url
        for name in ("graph-text", "dimension", "bounds", "resolving-set", "error", "verdict"):
            setattr(self, name.replace("-", "_"), page.get_by_test_id(name))
        self.graph, self.cotree = (
            page.get_by_test_id("graph-view"),
            page.get_by_test_id("cotree-view"),
        )

    def open(self, text=None):
        self.page.goto(self.url + (f"#g={quote(text)}" if text else ""))
        return self.settled()

    def settled(self):
        expect(
            self.page.locator("#output:not(.stale), #error:not([hidden], .unstarted)").first
        ).to_be_attached()
        expect(self.page.locator("#loading[hidden] ~ #working[hidden]")).to_be_attached()
        return self

    def type(self, text):
        self.graph_text.fill(text)
        return self.settled()

    def paste(self, text):
        self.graph_text.press("ControlOrMeta+a")
        self.graph_text.evaluate(
            """(editor, text) => {
              const clipboardData = new DataTransfer();
              clipboardData.setData("text/plain", text);
              editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
            }""",
            text,
        )
        return self.settled()

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def unfold(self):
        """Opens the options for reading."""
        self.page.get_by_text("Format, direction and reach").click()
        return self

    def vertex(self, name):
        return self.graph.locator(f'.shape[aria-label="{name}"], .shape[aria-label^="{name},"]')

    def marked(self, mark):
        return self.graph.locator(f".shape.{mark} .label")

    def upload(self, name, content):
        file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
        self.page.locator("#file").set_input_files(file)

    def load(self, **document):
        """Opens a saved page."""
        self.upload("saved.json", json.dumps({"metricDimension": 1, **document}).encode())
        expect(self.graph_text).to_contain_text(document["text"].partition("\n")[0])
        return self.settled()

    def export(self, group, label):
        self.button("Export").click()
        with self.page.expect_download() as download:
            dialog = self.page.locator("#export").get_by_role("group", name=group, exact=True)
            dialog.get_by_role("button", name=label, exact=True).click()
        self.page.keyboard.press("Escape")
        return Path(download.value.path()).read_bytes()

    def share(self, field="#share-link"):
        self.button("Share").click()
        expect(self.page.locator("#share")).to_be_visible()
        link = self.page.locator(field).input_value()
        self.page.keyboard.press("Escape")
        return link
