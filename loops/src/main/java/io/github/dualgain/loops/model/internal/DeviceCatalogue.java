package io.github.dualgain.loops.model.internal;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The descriptions of the built-in devices, and what a description's keys are by default. */
public final class DeviceCatalogue {
  /** Every key, with its default. An empty one has none. */
  static final Map<String, String> DEFAULTS =
      keys(
          """
          name=custom; form=parallel; integral=unconfirmed; derivative=unconfirmed; filter=none; filterTime=; filterSamples=; N=8
          setpointWeight=1; derivativeWeight=0; sampleTime=; sampleStep=; timeUnit=s; proportional=gain; filterSetting=time
          inputScale=; outputScale=; inputSpan=; outputSpan=; bipolar=false; digits=4; names=; weightNames=; fixed=; reverse=
          paste=; note=; source=your own description""");

  private static final String BACKWARD = "integral=backward; derivative=backward; ";

  /** By name. */
  public static final Map<String, Map<String, String>> ALL =
      Collections.unmodifiableMap(
          Stream.of(
                  BACKWARD
                      + """
                  name=arduino-pid; sampleStep=0.001; reverse=pass REVERSE in place of DIRECT
                  paste=pid.SetTunings({Kp}, {Ki}, {Kd}); | pid.SetSampleTime({ms});
                  source=the code of br3ttb/Arduino-PID-Library, PID_v1.cpp
                  note=It is for P_ON_E, the default, with Compute called at least once in each sample time.""",
                  BACKWARD
                      + """
                  name=simple-pid; paste=pid = PID({Kp}, {Ki}, {Kd}, sample_time=None)
                  source=the code of m-lundberg/simple-pid 2.0.1; note=Call it once in each sample time.""",
                  BACKWARD
                      + """
                  name=wpilib; derivativeWeight=1; paste=new PIDController({Kp}, {Ki}, {Kd}, {T})
                  source=the code of wpilibsuite/allwpilib, PIDController.cpp
                  note=Its integral is clipped to 1 by default: widen that with setIntegratorRange.""",
                  BACKWARD
                      + """
                  name=cmsis-dsp; derivativeWeight=1; timeUnit=sample; paste=pid.Kp = {Kp}; | pid.Ki = {Ki}; | pid.Kd = {Kd};
                  source=the code of ARM-software/CMSIS-DSP, controller_functions.h; note=It has no anti-windup.""",
                  BACKWARD
                      + """
                  name=klipper; filter=free; filterSetting=smoothing; sampleTime=0.3; inputScale=255
                  names=pid_Kp pid_Ki pid_Kd smooth_time
                  paste=control: pid | pid_Kp: {pid_Kp} | pid_Ki: {pid_Ki} | pid_Kd: {pid_Kd} | smooth_time: {smooth_time}
                  source=the code of Klipper3d/klipper, heaters.py
                  note=Klipper applies each power one reading later. A log that it recorded holds that delay already. Forks may have another law.""",
                  BACKWARD
                      + """
                  name=marlin; filter=fixed; filterSamples=19; sampleTime=0.16384; inputScale=255; names=P I D
                  paste=M301 P{P} I{I} D{D}; source=the code of MarlinFirmware/Marlin, temperature.h
                  note=It is for PID_K1 = 0.95 and the PID_dT of a 16 MHz AVR. Give another board's as loop.sampleTime.""",
                  BACKWARD
                      + """
                  name=esphome; inputScale=1; bipolar=true; names=kp ki kd
                  fixed=derivative_averaging_samples=1 output_averaging_samples=1
                  paste=kp: {kp} | ki: {ki} | kd: {kd} | derivative_averaging_samples: 1 | output_averaging_samples: 1
                  source=the code of esphome/esphome, pid_controller.cpp; note=The sample time is the sensor's update_interval.""",
                  """
                  name=ros2-control; integral=forward; derivative=backward; derivativeWeight=1; names=p i d
                  paste=p: {p} | i: {i} | d: {d}; source=the code of ros-controls/control_toolbox 6.3.0, pid.cpp
                  note=It is for version 6. Older ones sum first: take {name: ros2-control, integral: backward}.""",
                  BACKWARD
                      + """
                  name=ardupilot; filter=free; filterSetting=frequency; derivativeWeight=1; names=P I D FLTD; fixed=FLTE=0
                  source=the code of ArduPilot/ardupilot, AC_PID.cpp; note=Give the vehicle's loop time as loop.sampleTime.""",
                  """
                  name=simplefoc; integral=trapezoid; derivative=backward; derivativeWeight=1; names=P I D
                  source=the code of simplefoc/Arduino-FOC 2.4.0, pid.cpp
                  note=Its low-pass filter counts as part of the plant, so log the filtered signal.""",
                  """
                  name=matlab; integral=forward; derivative=forward; filter=free; derivativeWeight=1; names=Kp Ki Kd Tf
                  paste=C = pid({Kp}, {Ki}, {Kd}, {Tf}, {T}); source=the MathWorks manual of pid""",
                  """
                  name=siemens-pid-compact; form=standard; filter=free; filterSetting=ratio; setpointWeight=free; inputScale=100
                  names=Gain Ti Td TdFiltRatio; weightNames=PWeighting DWeighting; reverse=set Config.InvertControl
                  source=excerpts of the Siemens manual A5E35300227-AC""",
                  """
                  name=rockwell-pide; timeUnit=min; inputScale=100; outputScale=100; names=KP KI KD; reverse=set ControlAction
                  source=excerpts of the Rockwell manual 1756-RM006K; note=It is for independent gains, with DSmoothing off.""",
                  """
                  name=codesys; form=standard; derivativeWeight=1; names=KP TN TV
                  source=the help of the CODESYS Util library, in ABB's copy""",
                  """
                  name=series; form=series; filter=ratio; derivativeWeight=1; names=Kc Ti Td N
                  source=the textbook form of many process controllers""",
                  """
                  name=band; form=standard; filter=ratio; proportional=band; inputScale=100; outputScale=100; names=PB Ti Td
                  reverse=choose the action for cooling; source=excerpts of the manuals of ABB, Pixsys and Love panel controllers""")
              .map(DeviceCatalogue::keys)
              .collect(
                  Collectors.toMap(
                      one -> one.getOrDefault("name", ""),
                      one -> one,
                      (a, b) -> a,
                      LinkedHashMap::new)));

  private DeviceCatalogue() {}

  private static Map<String, String> keys(String text) {
    Map<String, String> keys = new LinkedHashMap<>();
    for (String entry : text.split("\n|; (?=\\w+=)", -1)) {
      keys.put(entry.substring(0, entry.indexOf('=')), entry.substring(entry.indexOf('=') + 1));
    }
    return Collections.unmodifiableMap(keys);
  }
}
