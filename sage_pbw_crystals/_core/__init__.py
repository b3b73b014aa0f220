"""The layers below the Parents. They work on plain integers and import nothing from Sage."""
