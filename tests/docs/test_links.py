"""What the documents point to is there."""

import re
import unittest

from cli import ROOT
from project import API, README_EXAMPLE, tool

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def prose(page):
    return re.sub(r"^```.*?^```", "", page.read_text(), flags=re.S | re.M)


def links(page):
    targets = re.findall(r"\]\(([^)\s]+)\)", re.sub(r"`[^`\n]*`", "", prose(page)))
    return [target for target in targets if "://" not in target]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def resolves(page, link):
    name, _, anchor = link.partition("#")
    target = page.parent / name if name else page
    return target.exists() and (not anchor or anchor in anchors(target))


class Links(unittest.TestCase):
    maxDiff = None

    def test_every_link_resolves(self):
        every = [(page, link) for page in PAGES for link in links(page)]
        self.assertTrue(every)
        self.assertEqual([(p.name, link) for p, link in every if not resolves(p, link)], [])

    def test_the_readme_lists_every_page(self):
        pages = {f"docs/{page.name}" for page in PAGES[1:]}
        self.assertEqual(pages - set(links(PAGES[0])), set())

    def test_files_named_in_passing_exist(self):
        folders = "docs|examples|include|scripts|src|tests"
        text = "".join(map(prose, PAGES))
        named = re.findall(rf"`((?:{folders})/[a-z0-9_./*-]+)[` ]", text)
        named += re.findall(r"docs/\w+\.md", API)
        self.assertTrue(named)
        self.assertEqual([name for name in named if not any(ROOT.glob(name.rstrip("/")))], [])

    def test_the_readme_shows_the_first_example(self):
        self.assertEqual(README_EXAMPLE, (ROOT / "examples/first_line.c").read_text())

    def test_every_stage_is_described(self):
        page = (ROOT / "docs/development.md").read_text()
        stages = tool(ROOT / "scripts/check", "--list").split()
        self.assertEqual([stage for stage in stages if f"`{stage}`" not in page], [])
