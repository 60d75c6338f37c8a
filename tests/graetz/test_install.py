"""The package as pip installs it, run with no checkout in sight."""

import ast
import json
import os
import re
import shutil
import subprocess
import sys
from importlib.metadata import packages_distributions

import pytest
import requests
from packaging.utils import canonicalize_name

from tests.support.processes import Process, free_port
from tests.support.site import ROOT, clean_environment

PACKAGES = ["graetz", "lms", "courses", "grader", "problems"]


def run(*command, **options):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True, **options).stdout


def files_in(root):
    return {
        path.relative_to(root)
        for package in PACKAGES
        for path in (root / package).rglob("*")
        if path.is_file() and "__pycache__" not in path.parts
    }


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    source = tmp_path_factory.mktemp("source")
    for package in PACKAGES:
        shutil.copytree(ROOT / package, source / package, ignore=shutil.ignore_patterns("*.pyc"))
    for name in ("pyproject.toml", ".gitignore"):
        shutil.copy(ROOT / name, source)
    return source


@pytest.fixture(scope="module")
def installed(source, tmp_path_factory):
    """From a git URL, for which pip builds the wheel. The dependencies are this environment's."""
    if not shutil.which("git"):
        pytest.skip("git is not installed.")
    git = ["git", "-C", source, "-c", "user.name=test", "-c", "user.email=test@example.edu"]
    run(*git, "init", "--quiet")
    run(*git, "add", ".")
    run(*git, "commit", "--quiet", "--no-gpg-sign", "--message", "Everything")
    target = tmp_path_factory.mktemp("installed")
    offline = ["--no-index", "--no-deps", "--no-build-isolation", "--no-compile"]
    url = f"git+{source.as_uri()}"
    run(sys.executable, "-m", "pip", "install", *offline, "--target", target, url)
    return target


def environment(installed, data_dir):
    return clean_environment() | {"PYTHONPATH": str(installed), "GRAETZ_DATA_DIR": str(data_dir)}


def test_every_file_of_the_source_is_installed(source, installed):
    assert files_in(installed) == files_in(source)


def test_mark_needs_no_site_and_no_heavy_library(installed, tmp_path):
    line = json.dumps({"problem": "counterflow-exchanger", "answers": {}})
    result = subprocess.run(
        [installed / "bin/graetz", "mark", "-"],
        input=line,
        env=environment(installed, f"{os.devnull}/data") | {"PYTHONPROFILEIMPORTTIME": "1"},
        cwd=tmp_path,
        capture_output=True,
        text=True,
    )
    assert result.returncode == 0, result.stdout + result.stderr[-2000:]
    assert json.loads(result.stdout)["score"] == 0
    imported = set(re.findall(r"\| +(\w+)", result.stderr))
    assert "grader" in imported
    assert imported.isdisjoint({"CoolProp", "sympy", "matplotlib", "celery", "courses"})


def test_demo_serves_its_pages_and_runs_its_own_tasks(installed, tmp_path):
    port = free_port()
    url = f"http://127.0.0.1:{port}"

    def ready():
        try:
            return requests.get(f"{url}/readyz", timeout=60).ok
        except requests.ConnectionError:
            return False

    command = [installed / "bin/graetz", "demo", "--port", port]
    env = environment(installed, tmp_path / "data")
    with Process(command, tmp_path / "log", ready, env=env, cwd=tmp_path) as demo:
        for word in (url, "instructor", "student1"):
            assert word in demo.log
        assets = re.findall(r'"(/static/[^"]+)"', requests.get(url, timeout=60).text)
        assert assets
        for path in assets:
            assert requests.get(url + path, timeout=60).ok, path


def test_the_product_imports_only_what_requirements_txt_installs():
    imported = set()
    for path in files_in(ROOT):
        if path.suffix == ".py":
            for node in ast.walk(ast.parse((ROOT / path).read_bytes())):
                if isinstance(node, ast.Import):
                    imported.update(alias.name.split(".")[0] for alias in node.names)
                elif isinstance(node, ast.ImportFrom) and not node.level:
                    imported.add(node.module.split(".")[0])
    pinned = set(re.findall(r"^(\S+)==", (ROOT / "requirements.txt").read_text(), re.M))
    providers = packages_distributions()
    unpinned = [
        module
        for module in imported - sys.stdlib_module_names - set(PACKAGES)
        if pinned.isdisjoint(map(canonicalize_name, providers.get(module, [])))
    ]
    assert unpinned == [], "Add these to pyproject.toml, then run `make pins`."
