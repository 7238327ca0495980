"""Data in, figure out. Nothing here imports Streamlit."""
