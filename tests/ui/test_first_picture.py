import subprocess
import sys

from tests.support import ROOT

VISIT = """
import sys
from streamlit.testing.v1 import AppTest
from linkviz.cli import warm_up

warm_up.after_first_page = lambda: None
app = AppTest.from_file(sys.argv[1], default_timeout=120)
for page in ("dendrogram", "load"):
    app.switch_page(f"pages/{page}.py").run()
    assert not app.error and not app.exception and app.session_state["linkviz"].result
print(*{"pandas", "pyarrow", "networkx", "linkviz.ui.widgets.charts"} & set(sys.modules))
"""


def test_the_first_pages_import_no_heavy_library():
    command = [sys.executable, "-c", VISIT, ROOT / "app.py"]
    assert subprocess.run(command, capture_output=True, text=True, check=True).stdout.split() == []
