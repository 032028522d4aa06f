"""fbline test DIR: every page and frame, warnings, and checksum files of version 1."""

import line_model
from cli import CommandTest

DOWN, UP, BAR = "line 0 0 9 9\n", "line 0 9 9 0\n", "line 0 0 9 3\n"
FRAMES = f"{DOWN}frame\nclear\n{UP}frame\n"
PAGES = "IN;SP1;PU0,0;PD100,100;PG;IN;SP1;PU0,0;PD100,0,50,50;PG;"
CUT_OFF = "IN;SP1;PU0,0;PD100,100,50,"
# As fbline 1.1 wrote it for these files.
OLD_FILES = {
    "a.fbl": FRAMES,
    "b.plt": PAGES,
    "cut.plt": CUT_OFF,
    "empty.fbl": "",
    "one.fbl": BAR,
}
VERSION_1 = (
    "# fbline checksums, version 1\n"
    "a.fbl\t16x16\tXRGB8888\tbc7dba4d\n"
    "b.plt\t16x16\tXRGB8888\t4301bfc0\n"
    "cut.plt\t16x16\tXRGB8888\t4301bfc0\n"
    "empty.fbl\t16x16\tXRGB8888\tefb5af2e\n"
    "one.fbl\t16x16\tXRGB8888\t8f0b8c28\n"
)


def checksum(scene):
    return line_model.checksum(line_model.render(scene, 16, 16), "XRGB8888")


class FolderTest(CommandTest):
    def check(self, *options, status=0):
        return self.fbline("test", ".", "--size", "16x16", *options, status=status)

    def rows(self):
        return (self.dir / "checksums.txt").read_text().splitlines()[1:]


class PagesAndFrames(FolderTest):
    def test_each_picture_that_a_scene_shows_has_a_row(self):
        self.write("a.fbl", f"{DOWN}frame\nframe\nsleep 9\n{UP}sleep 9\nclear\n{BAR}")
        self.check("--update")
        marks = "", "\t#2", "\t#3", "\t#4"
        self.assertEqual(
            self.rows(),
            [
                f"a.fbl\t16x16\tXRGB8888\t{checksum(scene)}{mark}"
                for scene, mark in zip([DOWN, DOWN, DOWN + UP, BAR], marks)
            ],
        )

    def test_the_frame_that_differs_is_named(self):
        self.write("a.fbl", FRAMES)
        self.check("--update")
        for scene, result in (
            (FRAMES.replace(DOWN, BAR), "differs a.fbl 16x16 XRGB8888 frame 1: "),
            (FRAMES + "frame\n", "new     a.fbl 16x16 XRGB8888 frame 3: "),
            (DOWN, "missing a.fbl 16x16 XRGB8888 frame 2: "),
        ):
            self.write("a.fbl", scene)
            self.assertRegex(self.check(status=1).stdout, f"^{result}.*\n. passed, 1 failed")

    def test_each_page_is_what_draw_shows(self):
        self.write("b.plt", PAGES)
        self.assertEqual(self.check("--update").stderr, "")
        drawn = [
            self.fbline("draw", "b.plt", "--size", "16x16", "--checksum", "--page", page).stdout
            for page in (1, 2)
        ]
        self.assertEqual([row.split()[3] + "\n" for row in self.rows()], drawn)
        self.write("b.plt", PAGES.replace("PD100,0,50,50", "CI50"))
        self.assertRegex(self.check(status=1).stdout, "^differs b.plt .* page 2: .*\n1 passed")

    def test_the_warnings_of_draw_are_given_once(self):
        self.write("a.fbl", "color #111\n" + DOWN + "text 0 9 \u4e2d\n")
        self.write("b.plt", "ZZ;" + PAGES)
        for options in ["--update", "--images"], []:
            warnings = self.check("--size", "9x9", "--format", "R1", *options).stderr
            self.assertRegex(
                warnings,
                "^.*looks like the background.*\n.*font lacks.*\n.*unknown command ZZ.*\n$",
            )

    def test_an_empty_scene_or_a_cut_off_plot_is_not_recorded(self):
        for name, text, cause in ("a.fbl", "# soon\n", "is empty"), (
            "b.plt",
            CUT_OFF,
            "is cut off",
        ):
            path = self.write(name, text)
            self.assertIn(cause, self.check("--update", "--images", status=1).stderr)
            self.assertEqual(list(self.dir.iterdir()), [path])
            path.unlink()


class Version1(FolderTest):
    def setUp(self):
        super().setUp()
        for name, text in {**OLD_FILES, "checksums.txt": VERSION_1}.items():
            self.write(name, text)

    def test_what_it_holds_is_checked(self):
        result = self.check()
        self.assertEqual(result.stdout, "5 passed, 0 failed\n")
        self.assertRegex(result.stderr, "a.fbl: .*--update adds the rest\n.*b.plt: .*adds the rest")
        self.assertEqual(result.stderr.count("adds the rest"), 2)
        self.write("a.fbl", FRAMES.replace(UP, BAR))
        self.write("b.plt", PAGES.replace("PD100,100", "CI50"))
        self.assertRegex(
            self.check(status=1).stdout,
            "^differs a.fbl .*frame 2: .*\ndiffers b.plt .*page 1: ",
        )

    def test_an_update_adds_the_rest_of_what_it_redraws(self):
        self.assertRegex(self.check("--update", "--filter", "b.plt").stdout, "^added .*page 2\n6 ")
        self.assertEqual(self.rows()[0], VERSION_1.splitlines()[1] + "\t#v1")
        self.assertEqual(self.check().stdout, "6 passed, 0 failed\n")
        self.check("--update", status=1)
        for name in "cut.plt", "empty.fbl":
            (self.dir / name).unlink()
        self.assertNotIn("changed", self.check("--update").stdout)
        result = self.check()
        self.assertEqual((result.stdout, result.stderr), ("5 passed, 0 failed\n", ""))
        self.write("a.fbl", FRAMES.replace(DOWN, BAR))
        self.assertIn("frame 1", self.check(status=1).stdout)
