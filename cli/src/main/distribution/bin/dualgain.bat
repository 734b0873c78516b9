@echo off
rem Starts DualGain. It needs Java 17 or later, from JAVA_HOME or the PATH.
rem JAVA_OPTS goes to the JVM. Every jar in lib is on the class path.
setlocal

set "DUALGAIN_JAVA=java"
if defined JAVA_HOME set "DUALGAIN_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if exist "%DUALGAIN_JAVA%" goto start
if defined JAVA_HOME goto missing
where java >nul 2>nul
if errorlevel 1 goto missing

:start
"%DUALGAIN_JAVA%" "@%~dp0jvm.options" %JAVA_OPTS% -cp "%~dp0..\lib\*" io.github.dualgain.cli.Main %*
exit /b %ERRORLEVEL%

:missing
echo Java was not found. Install Java 17 or later, or point JAVA_HOME at it. 1>&2
exit /b 1
