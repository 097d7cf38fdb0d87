"""What a guessed equation says about its series (`sec:interesting`)."""
