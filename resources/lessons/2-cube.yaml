version: 1
title: The cube
summary: Add a dimension, and the easy puzzle turns hard. Cells become words, and rooks become a code.
steps:
  - title: A board in three dimensions
    board: {space: 3^3}
    text: >
      This cube has 3 × 3 × 3 = 27 cells, pulled apart so that you can see inside.
      Its three layers are drawn flat beside it.
    point: board
    task: Turn the cube. Drag it, or hold Shift and press an arrow key.
    wait: {turn: cube}
    then: A cell has three coordinates (x, y, z), and each is 0, 1 or 2.

  - title: Three lines of attack
    board: {space: 3^3}
    text: >
      Here a rook moves along x, along y or along z. It covers its own cell, and each cell that differs
      from it in just one coordinate.
    point: board
    task: Place one rook, in the cube or in a layer.
    wait: {place: 111}
    then: It covers 1 + 2 + 2 + 2 = 7 cells, in a corner just as in the centre.

  - title: A first lower bound
    board: {space: 3^3, rooks: 111}
    text: There are 27 cells, and no rook covers more than 7.
    point: cost
    task: By that count alone, how many rooks are needed at the least?
    choices: [3, 4, 5, 9]
    answer: 4
    then: >
      Three cover at most 21 cells, and four at most 28. But four rooks always overlap too much.
      The true minimum is five.

  - title: Five rooks
    board: {space: 3^3, rooks: 012 021 100}
    text: >
      These are three of the five rooks in the paper's Figure 1. Pointing at a cell lights up
      what a rook there would cover.
    point: board
    task: Add two more, so that all 27 cells are covered.
    wait: {place: 012 021 100 211 222}
    then: Five cover the cube, and that is proved optimal.

  - title: Cells are words
    board: {example: Figure 1}
    text: >
      Write a cell as a word, such as 012. The Hamming distance between two words is the number of places
      where they differ. A rook covers the words within distance 1, and a set that covers them all
      is a covering code.
    point: board
    task: Which of these rooks covers the word 202?
    choices: [012, 100, 211, 222]
    answer: 222
    then: It differs in the middle place only. Words need no picture, so they can have any length.

  - title: Six dimensions
    board: {example: Appendix 6.17}
    text: >
      Words of six symbols make a board of 729 cells. As in the paper's Figure 2, the first three symbols
      run across and the last three run up. Here are the author's 73 rooks.
    point: board
    task: Point at the bottom left cell, 000000, to light up its domain.
    wait: {point_at: 000000}
    then: >
      Its six lines of attack add two cells each, so the domain has 13. Nobody knows whether 73 is the fewest: the best proof
      says only that 71 are needed.
