"""Obtaining the libraries, and the site without them. A small script plays the part of npm."""

import hashlib
import os
import sys

import pytest
from publishing.pages import read, write

from hallen_helpers.publishing import export_site
from hallen_helpers.publishing.in_browser import libraries, linking

pytestmark = pytest.mark.skipif(os.name == "nt", reason="the script needs a #! line")


@pytest.fixture
def npm(tmp_path, monkeypatch):
    """Pin one package, whose content is "good". Return a function that installs a false npm."""
    digest = hashlib.sha256(b"good").hexdigest()
    pins = {"npm": {"one": {"version": "1.0.0", "sha256": digest}}, "numpy": {"sha256": digest}}
    monkeypatch.setattr(libraries, "PINS", pins)
    monkeypatch.setenv("HALLEN_CACHE", str(tmp_path / "cache"))
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.delenv("HALLEN_NO_RUNTIME", raising=False)

    def install(body):
        (tmp_path / "npm").write_text(f"#!{sys.executable}\n{body}", encoding="utf-8")
        (tmp_path / "npm").chmod(0o755)

    return install


def test_a_library_is_downloaded_once_and_again_if_it_is_damaged(npm):
    npm("import sys; assert sys.argv[-1] == 'one@1.0.0'; open('one.tgz', 'w').write('good')")
    libraries.obtain()
    libraries.archive("one").write_bytes(b"cut sh")
    libraries.obtain()
    npm("raise SystemExit(1)")
    libraries.obtain()
    assert libraries.archive("one").read_bytes() == b"good"


@pytest.mark.parametrize(
    ("body", "reason"),
    [
        (None, "npm is not installed"),
        ("raise SystemExit(1)", "npm could not download one"),
        ("open('one.tgz', 'w').write('other')", "wrong hash"),
    ],
)
def test_without_the_libraries_the_export_succeeds_and_says_why(npm, tmp_path, body, reason):
    if body:
        npm(body)
    (warning,) = export_site(write(tmp_path / "course/a.ipynb").parent, tmp_path / "site")
    assert reason in warning and "install Node.js" in warning
    assert read(tmp_path / "site/check-my-answer.html").select("form[data-answers]")
    assert not (tmp_path / "site/design-an-antenna.html").exists()
    assert list(libraries.cache_folder().glob("*")) == []


def test_linked_modules_keep_their_own_names(tmp_path):
    (tmp_path / "a.js").write_text("const x = 1;\nexport {x as one};\n", encoding="utf-8")
    main = 'import {one as y} from "./a.js";\nexport const x = y;\n'
    (tmp_path / "main.js").write_text(main, encoding="utf-8")
    script = linking.link("main.js", tmp_path)
    assert "return {one: x};" in script and 'const {one: y} = modules["./a.js"];' in script
    assert "import" not in script and "export" not in script
