"""The variable TROTTER_LCU_DLL names the build to test. Without it, the installed tool is tested."""

import os
import pathlib

EXAMPLES = pathlib.Path(__file__).parents[2] / "examples"
TOOL = ["dotnet", os.environ["TROTTER_LCU_DLL"]] if "TROTTER_LCU_DLL" in os.environ else ["trotter-lcu"]
