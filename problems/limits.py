"""Every limit on size, nesting and rate. Past one, Graetz refuses at once and names it."""

TEMPLATE_CHARACTERS = 100_000  # length of a template
TEMPLATE_NESTING = 10  # depth of a template's YAML
TEMPLATE_GIVENS = 60  # givens in a template
TEMPLATE_STEPS = 100  # steps in a template
TEMPLATE_LIST_ITEMS = 40  # constraints, mistakes, options or symbols in a template
TEMPLATE_PLOTS = 6  # plots in a template, and further cases in a plot
COUPLED_UNKNOWNS = 4  # unknowns solved together
FORMULA_CHARACTERS = 600  # length of a formula in a template
FORMULA_NESTING = 40  # depth of a formula in a template
DRAWS_PER_VARIANT = 400  # draws tried for one seed
SWEEP_POINTS = 1_000  # rows in a sweep
MARK_LINE_CHARACTERS = 100_000  # length of a line given to `mark`
ANSWER_CHARACTERS = 300  # length of one answer
ANSWER_NESTING = 20  # depth of brackets and powers in an answer
WORKING_CHARACTERS = 10_000  # length of the written working for one problem
ATTACHMENT_BYTES = 8_000_000  # size of one photo or PDF of working
ATTACHMENT_PIXELS = 60_000_000  # pixels in one photo of working
ATTACHMENTS_PER_QUESTION = 4  # photos or PDFs for one problem
SUBMISSIONS_PER_QUESTION = 100  # submissions for one variant when tries are unlimited
PRACTICE_VARIANTS = 500  # fresh variants of one practice problem for one student
REGRADE_REQUEST_CHARACTERS = 2_000  # length of a request for a regrade
ACCESS_CODE_GUESSES = 10  # wrong access codes from one student before a minute's wait
DEADLINE_GRACE_SECONDS = 3  # how long after a deadline an answer already on its way is taken
MARKING_TRIES = 3  # times that marking one submission may fail before a person is asked
PROOF_TRIES = 3  # times that one proof may be interrupted before it counts as failed
PROOF_SECONDS = 240  # time for one proof in the background
