# General rules, a layer and regions to be found.
.Shape~4x4
.NoBoxes
.ChaosConstruction
.ChaosArrow~R1C1~0
.Var~A~shade~4x4
.Replicate~__P~VA1.~VA1_1_2.End
.ConnectedValues~VA~1
.Or
  .And.Sum~3_=_1_2~R1C1~VA1.Regex~LiooMTJ8MjQpLio~R1C1~R2C1~R3C1.End
  .Pair~GAB~_rising~R2C2~R2C3
.End
