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
