# Named rules on a 4x4.
.Shape~4x4
.~R1C1_1~R2C3_1_2
.Thermo~R1C1~R1C2~R1C3
.RellikCage~4~R3C1~R3C2
.SumLine~5~R4C1~R4C2~R4C3~R4C4~LOOP
.HiddenSkyscraper~C1~~1
.FullRank~R1~1~
