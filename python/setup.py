"""Builds the aspex command with Go, and puts it into the package."""

import os
import shutil
import subprocess
from pathlib import Path

from setuptools import Distribution, setup
from setuptools.command.bdist_wheel import bdist_wheel
from setuptools.command.build_py import build_py

PROJECT = Path(__file__).resolve().parent.parent


class BuildWithCommand(build_py):
    def run(self) -> None:
        super().run()
        go = shutil.which("go")
        if go is None or not (PROJECT / "go.mod").exists():
            raise SystemExit("building aspex needs Go on PATH, and the whole repository around this folder")
        folder = PROJECT / "python" / "src" if self.editable_mode else Path(self.build_lib).resolve()
        command = folder / "aspex" / "bin" / ("aspex.exe" if os.name == "nt" else "aspex")
        build = [go, "build", "-trimpath", "-pgo=cmd/aspex/profile.pgo", "-o", str(command), "./cmd/aspex"]
        subprocess.run(build, cwd=PROJECT, env={**os.environ, "CGO_ENABLED": "0"}, check=True)


class PlatformDistribution(Distribution):
    def has_ext_modules(self) -> bool:
        return True


class PlatformWheel(bdist_wheel):
    def get_tag(self) -> tuple[str, str, str]:
        """The command ties the wheel to a platform, but not to a version of Python."""
        return "py3", "none", super().get_tag()[2]


setup(distclass=PlatformDistribution, cmdclass={"build_py": BuildWithCommand, "bdist_wheel": PlatformWheel})
