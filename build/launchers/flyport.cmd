@echo off
rem The flyport command of the installed app. It uses the app's own binary as Node.
setlocal
set ELECTRON_RUN_AS_NODE=1
"%~dp0..\..\Flyport IDE.exe" "%~dp0..\app.asar.unpacked\dist\cli.js" %*
exit /b %ERRORLEVEL%
