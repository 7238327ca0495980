"""From text or a sheet to cells, and from columns to their roles."""
