"""Entry point: `streamlit run app.py`."""
