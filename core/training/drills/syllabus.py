"""What the drills and the exam cover. The lobby shows it without loading a market."""

TERMS = "terms"
TOPICS = (
    *("price", "suffix", "allocation", "announcement", "spanne", "corporate", "fees"),
    *("auction", "matching", "order-types", "interruptions", "quote"),
    TERMS,
)

EXAM_QUESTIONS = 50
EXAM_TERMS = 20
EXAM_MINUTES = 30
PASS_PERCENT = 75


def has_passed(right: int, asked: int) -> bool:
    return 100 * right >= PASS_PERCENT * asked
