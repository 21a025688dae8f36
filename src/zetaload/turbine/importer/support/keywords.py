"""The keywords of SubDyn, HydroDyn, SeaState and MoorDyn that are not read into the turbine, and what each means."""

from zetaload.turbine.importer.differences import OFF, ON, Keywords, Rule, between, one_of

_OUTPUT = "Echo *Sum SumPrint Out* TabDelim N?Outputs JOutLst NWaveElev WaveElev?i NWaveKin WaveKin?i"
# The sea belongs to a run, not to the turbine. Before OpenFAST 4 these keywords are in HydroDyn's file.
_SEA = """WtrDens WtrDpth ?_HalfWidth Z_Depth NX NY NZ WaveMod WaveTMax WaveDT WaveHs WaveTp WavePkShp Wv*COff*
    WaveDir WaveDirSpread WaveNDir WaveDirRange WaveSeed? WaveNDAmp WvKinFile WvCrntMod Crest* CurrSS* CurrNS* CurrDI*
    MCFD"""
STILL_WATER = Rule("MSL2SWL", OFF, "a tide: still water is at mean sea level")
_SEA_RULES = (
    STILL_WATER,
    Rule("CurrMod", OFF, "the current"),
    Rule("WvDiffQTF WvSumQTF", OFF, "second-order waves: they are linear"),
    Rule("WaveDirMod", OFF, "the spreading of the waves: they are long-crested"),
    Rule("ConstWaveMod", OFF, "a constrained wave"),
)

SEASTATE = Keywords(f"{_OUTPUT} {_SEA}", _SEA_RULES)

HYDRODYN = Keywords(
    # The potential-flow model is checked where the floater is read, and a monopile with one is refused.
    without_effect=f"""{_OUTPUT} {_SEA} NAxCoef NPropSets* NCoef* Exctn* NExctnHdg PtfmY* PtfmRef* Rdtn* NBody* NAddDOF
        PotFile WAMITULEN PtfmVol0 PtfmCOB?t MnDrift NewmanApp DiffQTF SumQTF PtfmS?F PtfmHvF Ptfm[RPY]F HstMod""",
    rules=(
        *_SEA_RULES,
        Rule("WaveDisp", OFF, "the waves' motion at the displaced structure: it is taken at its place of rest"),
        Rule("AMMod", OFF, "added mass up to the moving surface: it ends at still water"),
    ),
)
PILE_STRETCHING = Rule("WaveStMod", one_of(0, 1, 3), "stretching by extrapolation: vertical stretching stands in")
FLOATER = (
    Rule("MnDrift NewmanApp DiffQTF SumQTF", OFF, "second-order wave forces, which drive the slow drift"),
    Rule(
        "ExctnMod RdtnMod PtfmS?F PtfmHvF Ptfm[RPY]F",
        between(1, 2),
        "hydrodynamic forces that the deck switches off: they act",
    ),
    Rule("ExctnDisp PtfmYMod PtfmRefY", OFF, "wave forces at the displaced hull: they are those at its place of rest"),
)
FLOATER_STRETCHING = Rule("WaveStMod", OFF, "stretching: the drag on the members ends at still water")

MOORDYN = Keywords(
    without_effect="""Echo NTypes NConnects NLines dtM tScheme kbot kb cbot cb dtIC TmaxIC CdScaleIC threshIC
        WriteLog dtOut OutSwitch disableOutTime mc cv FricDamp inertialF inertialF_rampT""",
    rules=(
        Rule("mu_kT mu_kA", OFF, "the lines' friction on the seabed"),
        Rule("WaterKin", OFF, "waves and current on the lines"),
    ),
)

SUBDYN = Keywords(
    without_effect=f"""{_OUTPUT} SDdeltaT IntMethod SttcSolve NDiv JDampings RayleighDamp GuyanDampSize N*PropSets*
        NCOSMs""",
    rules=(
        Rule("FEMMod", one_of(3), "a pile that does not shear: it is a Timoshenko beam"),
        Rule("GuyanLoadCorrection ExtraMoment", ON, "weight without its lever on the bent pile: it has that lever"),
        Rule("Nmodes", OFF, "the pile's inner modes and their damping"),
        Rule("CBMod", ON, "the pile's inner modes and their damping"),
    ),
)
