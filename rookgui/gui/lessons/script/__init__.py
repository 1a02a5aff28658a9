"""What a lesson file may say, and what each of its words does to the window."""
