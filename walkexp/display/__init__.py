"""Plain data as SVG and MathML, for the report and for notebooks. Text is always escaped."""
