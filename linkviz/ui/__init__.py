"""State, controls and browser components: the only part of the package that imports Streamlit."""
