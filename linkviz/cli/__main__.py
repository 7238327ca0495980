"""`python -m linkviz.cli`, for when the `linkviz` script is not on the path."""

from linkviz.cli import main

raise SystemExit(main())
