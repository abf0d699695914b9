"""Scripts that write the model-labelled files in labels/."""
