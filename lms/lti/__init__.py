"""LTI 1.3 Advantage, with Graetz as the tool. docs/lti.md is the manual."""
