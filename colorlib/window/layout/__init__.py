"""Arrange windows on the screen: their places and sizes, the stage, panels and soft labels."""
