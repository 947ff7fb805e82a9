"""From what the user asked for to linear light. Time is always passed in."""
