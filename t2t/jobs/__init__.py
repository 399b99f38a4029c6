"""What every long job needs: workers, a memory budget, progress and a summary."""
