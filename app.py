"""Entry point: `streamlit run app.py`. Opens the page that shows the current method at work."""

from linkviz.methods.registry import get_method
from linkviz.ui.shell import frame, navigation

session = frame.start()
navigation.go_to(navigation.own_page(get_method(session.method).family))
