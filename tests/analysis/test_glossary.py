from linkviz.analysis.glossary import TERMS, markdown
from linkviz.scores import SCORES
from tests.support import ROOT


def test_the_manuals_glossary_is_what_the_help_texts_say():
    page = (ROOT / "docs" / "glossary.md").read_text(encoding="utf-8")
    assert page == markdown() + "\n", "Run: python -m linkviz.analysis.glossary > docs/glossary.md"
    assert [key for key, term in TERMS.items() if term.meaning not in page] == []


def test_a_score_that_ranks_says_what_is_good_and_what_it_favours():
    ranking = [score for score in SCORES.values() if score.better]
    assert [score.label for score in ranking if not score.good] == []
    assert [score.label for score in ranking if not (score.favours or score.needs_reference)] == []
