"""What any long run needs: workers, resuming, safe output and progress."""
