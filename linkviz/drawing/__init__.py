"""Positions, colours, figures and the browser widgets. Nothing here knows Streamlit."""
