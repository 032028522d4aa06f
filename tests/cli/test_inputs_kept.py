"""No command replaces one of its own inputs, or a good picture by that of no input."""

import os

from cli import CommandTest, Picture

LINE = "-e", "line 0 0 9 9"


class InputsKept(CommandTest):
    def setUp(self):
        super().setUp()
        self.fbline("draw", "-e", "clear navy", "--size", "900x20", "-o", "a.png")
        self.write("b.png", (self.dir / "a.png").read_bytes())

    def refused(self, name, *arguments, cause="is both", **options):
        before = (self.dir / name).read_bytes()
        self.assertIn(cause, self.fbline(*arguments, status=1, **options).stderr)
        self.assertEqual((self.dir / name).read_bytes(), before)

    def test_by_any_path_or_link(self):
        os.symlink("a.png", self.dir / "soft.png")
        os.link(self.dir / "a.png", self.dir / "hard.png")
        for output in "a.png", "./a.png", self.dir / "a.png", "soft.png", "hard.png":
            self.refused("a.png", "diff", "a.png", "b.png", "-o", output)
            self.refused("a.png", "diff", "b.png", "soft.png", "-o", output)
            self.refused("a.png", "draw", "a.png", *LINE, "-o", output, cause="--size 900x20")

    def test_each_kind_of_input(self):
        self.write("scene", "line 0 0 9 9\n")
        self.write("table", "1\n2\n")
        self.refused("scene", "draw", "scene", "--keep-going", "-o", "png:scene")
        self.refused("table", "plot", "table", "-o", "ppm:table")
        for command, name in ("draw", "scene"), ("draw", "a.png"), ("plot", "table"):
            self.refused(name, command, name, "--frames", name)
            self.refused(name, command, name, "--checksum", env={"FBLINE_FRAMES": name})
        self.refused("a.png", "draw", "--image", "a=a.png", *LINE, "-o", "a.png")
        self.refused("a.png", "draw", "--font", "a.png", *LINE, "-o", "a.png")
        self.refused("a.png", "plot", "table", "--font", "a.png", "-o", "a.png")

    def test_the_files_of_a_test(self):
        self.write("s/a.fbl", "line 0 0 9 9\n")
        self.fbline("test", "s", "--update", "--images", "--size", "8x8")
        reference = "s/a.fbl.8x8.XRGB8888.png"
        for name in "s/a.fbl", "s/checksums.txt", reference:
            self.refused(name, "test", "s", "--junit", name)
            self.refused(name, "test", "s", "--update", "--report", name)
        (self.dir / reference).unlink()
        os.symlink("a.fbl", self.dir / reference)
        self.refused("s/a.fbl", "test", "s", "--update")

    def test_two_outputs_cannot_share_a_new_file(self):
        self.write("s/a.fbl", "line 0 0 9 9\n")
        for arguments in (
            ["draw", *LINE, "-o", "s/new.png", "--frames", "./s/../s/new.png"],
            ["test", "s", "--junit", "s/new", "--report", self.dir / "s/new"],
            ["test", "s", "--update", "--junit", "s/checksums.txt"],
        ):
            self.assertIn("is both", self.fbline(*arguments, status=1).stderr)
            self.assertEqual(os.listdir(self.dir / "s"), ["a.fbl"])

    def test_standard_input(self):
        def redirect():
            os.dup2(os.open(self.dir / "a.png", os.O_RDONLY), 0)

        for command in ["draw"], ["plot"], ["diff", "-", "b.png"]:
            self.refused("a.png", *command, "-o", "a.png", preexec_fn=redirect)

    def test_a_png_may_be_redrawn_at_its_own_size(self):
        redraw = "draw", "a.png", *LINE, "--size", "900x20"
        self.refused("a.png", *redraw, "--rotate", 90, "-o", "a.png", cause="unrotated")
        self.refused("a.png", *redraw[:-2], "--keep-going", "-o", "a.png", cause="another size")
        os.symlink("a.png", self.dir / "a.ppm")
        self.refused("a.png", *redraw, "-o", "a.ppm")
        self.fbline(*redraw, "-o", "a.png")
        self.fbline("draw", "a.png", "--size", "900x20", "-o", "out.ppm")
        picture = Picture(self.dir / "out.ppm")
        self.assertEqual((picture[9, 9], picture[899, 19]), (0xFFFFFF, 0x000080))

    def test_no_input_saves_no_picture(self):
        self.write("empty.fbl", "# nothing\n")
        for sources in [], ["empty.fbl"], ["b.png", "-"], [*LINE, "/dev/stdin"]:
            self.refused("a.png", "draw", *sources, "-o", "a.png", cause="the scene is empty")
        self.refused("a.png", "draw", "--frames", "a.png", cause="the scene is empty")
        self.refused("a.png", "plot", "-o", "a.png", cause="<stdin>")
        for table in "", "no numbers\n":
            self.refused("a.png", "plot", "--frames", "a.png", cause="<stdin>", stdin=table)
        self.fbline("draw", *LINE, "empty.fbl", "-o", "a.png")
