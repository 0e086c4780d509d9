// What the page offers to start from. A first visit shows the last.

// Two examples differ only in the givens of their first two rows.
const LINES_AND_DOTS = `.~R3C4_7~R3C5_6~R3C9_8
.~R6C4_5~R6C8_6
.~R7C6_7
.~R8C4_4~R8C5_9~R8C9_1
.~R9C5_1~R9C7_4
.Thermo~R1C1~R2C2~R3C3~R3C4
.Thermo~R9C9~R8C8~R7C7~R7C6
.Arrow~R2C8~R3C7~R4C6~R4C5
.Arrow~R8C2~R7C3~R6C4~R6C5
.Whisper~5~R4C1~R5C2~R5C3~R6C2
.Whisper~5~R6C9~R5C8~R5C7~R4C8
.WhiteDot~R1C5~R1C6
.BlackDot~R9C4~R9C5
`;

export const EXAMPLES = {
  "Empty 9x9": ".Shape~9x9\n",
  "Empty 6x6": ".Shape~6x6\n",
  "Empty 4x4": ".Shape~4x4\n",
  "Empty 16x16": ".Shape~16x16\n",
  "Classic": `.Shape~9x9
.~R1C5_1~R1C7_3~R1C8_7
.~R2C2_4~R2C5_3~R2C9_8
.~R3C3_2~R3C4_9~R3C6_8~R3C7_4~R3C8_5
.~R4C6_7~R4C7_1
.~R5C2_5~R5C4_1~R5C6_3~R5C8_2
.~R6C3_1~R6C4_2
.~R7C2_9~R7C3_3~R7C4_5~R7C6_4~R7C7_7
.~R8C1_7~R8C5_2~R8C8_4
.~R9C2_1~R9C3_8~R9C5_9
`,
  "Killer, 6x6": `.Shape~6x6
.Cage~12~R1C1~R2C1~R2C2
.Cage~12~R1C2~R1C3~R1C4
.Cage~8~R1C5~R1C6
.Cage~4~R2C3~R2C4
.Cage~12~R2C5~R2C6~R3C5~R4C5
.Cage~17~R3C1~R3C2~R3C3~R4C1
.Cage~7~R3C4~R4C4
.Cage~8~R3C6~R4C6
.Cage~4~R4C2~R4C3
.Cage~7~R5C1~R5C2
.Cage~7~R5C3~R6C3
.Cage~6~R5C4~R5C5
.Cage~15~R5C6~R6C4~R6C5~R6C6
.Cage~7~R6C1~R6C2
`,
  "A draft with no solution": `.Shape~9x9
.~R2C1_9~R2C6_2~R2C7_5~R2C9_4
${LINES_AND_DOTS}`,
  "Lines and dots": `.Shape~9x9
.~R1C3_8
.~R2C1_7~R2C6_2~R2C7_5~R2C9_4
${LINES_AND_DOTS}`,
};
