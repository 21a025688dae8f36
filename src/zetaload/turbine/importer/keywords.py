"""The keywords of FAST 8 and OpenFAST 1 to 5 that are not read into the turbine, and what each means for the loads."""

import math

from zetaload.core.constants import GRAVITY
from zetaload.turbine.beam import MIN_ELEMENTS
from zetaload.turbine.importer.differences import NO_VALUE, OFF, ON, Keywords, Rule, between, near, one_of

_OUTPUT = "Echo SumPrint OutFile TabDelim OutFmt TStart DecFact"
_FLUID = "KinVisc SpdSound Patm Pvap"
LOCKED = "degrees of freedom that the deck locks: they move"
_YAW = "yaw: the nacelle is fixed and faces the mean wind"
_GRAVITY = Rule("Gravity", near(GRAVITY, 0.005), f"the deck's gravity: {GRAVITY} m/s2 stands in")

MAIN = Keywords(
    without_effect=f"""{_OUTPUT} {_FLUID} AirDens WtrDens WtrDpth MSL2SWL
        AbortLevel TMax DT ModCoupling InterpOrder NumCrctn RhoInf ConvTol MaxConvIter DT_UJac UJacSclFact
        CompInflow CompSeaSt BDBldFile? InflowFile ServoFile SeaStFile HydroFile SubFile MooringFile IceFile SoilFile
        SttsTime ChkptTime DT_Out OutFileFmt Linearize CalcSteady TrimCase TrimTol TrimGain Twr_Kdmp Bld_Kdmp
        NLinTimes LinTimes LinInputs LinOutputs LinOutJac LinOutMod WrVTK VTK_*""",
    rules=(
        Rule("CompElast", ON, "BeamDyn's blades, which twist: ElastoDyn's modes stand in"),
        Rule("CompAero", one_of(2), "a run without AeroDyn: its file is used all the same"),
        Rule("CompServo", ON, "a run without ServoDyn: the controller acts all the same"),
        Rule("CompIce", OFF, "ice loads"),
        Rule("MirrorRotor", OFF, "a mirrored rotor: it turns clockwise, looking downwind"),
        _GRAVITY,
    ),
)

ELASTODYN = Keywords(
    without_effect=f"""{_OUTPUT} Method DT NTwGages TwrGagNd NBlGages BldGagNd ShftGagL NcIMU?n AzimB1Up
        OoPDefl IPDefl BlPitch? Azimuth RotSpeed TTDspFA TTDspSS PtfmSurge PtfmSway PtfmHeave PtfmRoll PtfmPitch PtfmYaw
        Teet* UndSling Delta3 HubIner_Teeter PtfmCM?t PtfmRef?t PtfmMass Ptfm*Iner FurlFile DTTorSpr DTTorDmp
        YawFrctMod M_CSmax M_?CSmax M_CD M_?CD sig_v sig_v2 OmgCut""",
    rules=(
        Rule("FlapDOF? EdgeDOF TwFADOF? TwSSDOF? GenDOF", ON, LOCKED),
        Rule("YawDOF NacYaw Furling", OFF, _YAW),
        Rule("PitchDOF PBrIner? BlPIner?", OFF, "the dynamics of pitching: the pitch follows its demand at once"),
        Rule("TipMass?", OFF, "tip masses"),
        Rule("HubCM", OFF, "the hub's mass offset: it sits at the rotor apex"),
        Rule("BldNodes TwrNodes", between(MIN_ELEMENTS, math.inf), f"so few elements: {MIN_ELEMENTS} stand in"),
        _GRAVITY,
    ),
)

AERODYN = Keywords(
    without_effect=f"""{_OUTPUT} {_FLUID} DTAero IndToler MaxIter FrozenWake IntegrationMethod FLookup
        CavitCheck FluidDepth InCol_Cpmin CompAA AA_InputFile OLAFInputFileName tau1_const DBEMT_Mod UAMod AFTabMod
        UAStartRad UAEndRad SectAvg?* VolHub HubCenBx VolNac NacCenB NacArea NacCd NacDragAC TFinFile
        NBlOuts BlOutNd NTwOuts TwOutNd""",
    rules=(
        Rule("Wake_Mod WakeMod", one_of(1, 2), "the wake model: blade-element momentum stands in"),
        Rule("BEM_Mod", ON, "the polar form of blade-element momentum"),
        Rule("AIDrag TIDrag", OFF, "drag in the induction"),
        Rule("SectAvg", OFF, "the wind's average across a sector: each station takes its own wind"),
        Rule("SkewMomCorr", OFF, "the momentum correction for skew"),
        Rule("Skew_Mod", between(0, math.inf), "a wind without its part along the rotor plane"),
        Rule("SkewMod", between(1, 2), "the skew model: that of Pitt and Peters stands in"),
        Rule("SkewRedistrFactor SkewModFactor", near(15 * math.pi / 32, 0.01), "the skew factor: 15 pi / 32 stands in"),
        Rule("AoA34", ON, "the angle of attack at the quarter chord: it is taken at three quarters"),
        Rule("TwrPotent", one_of(0, 1), "Bak's correction of the flow around the tower"),
        Rule("TwrShadow", OFF, "tower shadow, which acts downwind of the tower only"),
        Rule("NacelleDrag", OFF, "nacelle drag"),
        Rule("TFinAero", OFF, "the tail fin"),
        Rule("Buoyancy", OFF, "buoyancy"),
    ),
)
DYNAMIC_INFLOW = (Rule("DBEMT_Mod", one_of(2), "dynamic inflow with a fixed time constant: it follows the wind"),)
"""Rules that hold only where the deck has this effect on, like UNSTEADY_AIRFOIL."""
UNSTEADY_AIRFOIL = (
    Rule("UA_Mod UAMod", one_of(4), "the unsteady airfoil model: Hansen-Gaunaa-Madsen stands in"),
    Rule("UAStartRad", OFF, "steady airfoils at the blade's ends: they are unsteady"),
    Rule("UAEndRad", between(1, math.inf), "steady airfoils at the blade's ends: they are unsteady"),
)

AIRFOIL = Keywords(
    # From alpha1 on, they are constants of other unsteady models, or those of ours for an airfoil that is steady.
    without_effect="""RelThickness NonDimArea NumCoords BL_file NumTabs Re Ctrl UserProp
        alpha1 alpha2 eta_e C_nalpha T_V0 T_VL b5 A5 S? Cn1 Cn2 St_sh Cm0 k? k1_hat x_cp_bar filtCutOff
        alpha0 C_lalpha Cd0 A1 A2 b1 b2 T_p T_f0""",
    rules=(
        Rule("InterpOrd", ON, "cubic interpolation of the polars: it is linear"),
        Rule("UACutout", near(45, 0.01), "the end of unsteady flow: it fades from 40 to 45 degrees"),
        Rule("UACutout_delta", near(5, 0.01), "the end of unsteady flow: it fades from 40 to 45 degrees"),
        Rule("alphaUpper alphaLower", NO_VALUE, "the stated range of attached flow: it is found from the polar"),
    ),
)

ALL_READ = Keywords(without_effect="")
"""For the files of a blade's or the tower's sections."""
