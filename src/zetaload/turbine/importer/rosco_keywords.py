"""The keywords of ROSCO 1.0 to 2.10 that are not read into the controller, and what each means for the loads."""

import math

from zetaload.turbine.importer.differences import OFF, ON, Keywords, Rule, between, one_of

_FURTHER_LOOPS = {
    "IPC_ControlMode": "individual pitch control",
    "Y_ControlMode": "yaw control",
    "Fl_Mode": "floating feedback",
    "TD_Mode Twr_Mode": "tower damper",
    "TRA_Mode": "avoidance of tower resonance",
    "Flp_Mode": "flap control",
    "PA_Mode": "pitch actuator",
    "PF_Mode": "pitch faults",
    "PRC_Mode": "power reference tracking",
    "AWC_Mode": "wake control",
    "VS_FBP": "operation at fixed pitch",
    "OL_Mode": "open-loop control",
    "SU_Mode SD_Mode": "start-up and shutdown",
    "Ext_Mode ZMQ_Mode": "external control",
    "CC_Mode StC_Mode": "cable and structural control",
    "F_GenSpdNotch_N": "notch filter on speed",
    "PC_GS_KD": "derivative gain of pitch",
    "VS_MinTq": "least torque",
    "Z_EnableSine": "sinusoidal pitch",
}

ROSCO = Keywords(
    # In turn: output; the loops above; the other wind-speed estimators; the other torque laws.
    without_effect="""LoggingLevel DT_Out Echo Ext_Interface
        IPC_* Y_* Fl_* FA_* TRA_* Twr_* Flp_* PA_* PF_* PRC_* AWC_* VS_FBP_* OL_* Ind_* RP_Gains SU_* SD_* DLL_* ZMQ_*
        CC_* StC_* Z_* SS_* PS_* F_NumNotchFilts F_Notch* F_GenSpdNotch_Ind F_TwrTopNotch_* F_YawErr F_Fl* PC_GS_TF
        F_LPFDamping F_SSCornerFreq
        WE_* PerfFileName PerfTableSize
        VS_ArSatTq VS_Rgn2K VS_PwrFiltF VS_n PC_Switch""",
    rules=(
        *(Rule(keywords, OFF, f"ROSCO's {loop}") for keywords, loop in _FURTHER_LOOPS.items()),
        Rule("F_NotchType", one_of(0, 2), "ROSCO's notch filter on speed"),  # 2 filters the tower's motion alone
        Rule("PC_ControlMode", ON, "ROSCO's fixed pitch: the pitch is controlled"),
        Rule("PC_MaxPit", between(1.5, math.inf), "ROSCO's greatest pitch: it is 90 degrees"),
    ),
)
