"""The paper's four steps: functional equation, orbit, section-free equation, extraction."""
