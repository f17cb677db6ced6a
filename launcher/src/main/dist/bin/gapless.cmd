@echo off
rem Starts gapless. JAVA_HOME picks the Java, and JAVA_OPTS is passed to it.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
rem gapless prints UTF-8.
chcp 65001 >nul
"%JAVA%" -XX:MaxRAMPercentage=75 -XX:FreqInlineSize=50 -XX:Tier4BackEdgeThreshold=2000000 -Djava.awt.headless=true -Dsun.misc.unsafe.memory.access=allow -Dgapless.terminals=console %JAVA_OPTS% -jar "%~dp0..\lib\gapless-launcher.jar" %*
exit /b %ERRORLEVEL%
