; Puts the folder of flyport.cmd on the PATH, and takes it off again when the app is uninstalled.
!include LogicLib.nsh
!include WinMessages.nsh
!include WordFunc.nsh

!define FLYPORT_COMMAND_DIR "$INSTDIR\resources\bin"

; OPERATION is + to add the folder, or - to remove it.
!macro changePath OPERATION
  ${If} $installMode == "all"
    StrCpy $R0 "SYSTEM\CurrentControlSet\Control\Session Manager\Environment"
    StrCpy $R1 0x80000002 ; HKEY_LOCAL_MACHINE
  ${Else}
    StrCpy $R0 "Environment"
    StrCpy $R1 0x80000001 ; HKEY_CURRENT_USER
  ${EndIf}

  ; NSIS would cut a long PATH short, or read it as empty. So ask Windows for its size in bytes
  ; first. The flags accept any type of value, unexpanded; the result 2 means that there is none.
  System::Call 'advapi32::RegGetValueW(p R1, w R0, w "Path", i 0x1000FFFF, p 0, p 0, *i 0 R2) i .R3'
  StrLen $R1 ";${FLYPORT_COMMAND_DIR};;"
  IntOp $R2 $R2 / 2
  IntOp $R2 $R2 + $R1
  ${If} $R3 = 0
  ${OrIf} $R3 = 2
  ${AndIf} $R2 < ${NSIS_MAX_STRLEN}
    ReadRegStr $R1 SHCTX $R0 "Path"
    ${WordAdd} $R1 ";" "${OPERATION}${FLYPORT_COMMAND_DIR}" $R2
    ${If} $R2 != $R1
      WriteRegExpandStr SHCTX $R0 "Path" $R2
      SendMessage ${HWND_BROADCAST} ${WM_SETTINGCHANGE} 0 "STR:Environment" /TIMEOUT=1000
    ${EndIf}
  ${Else}
    DetailPrint "PATH was left as it is. The flyport command is in ${FLYPORT_COMMAND_DIR}."
  ${EndIf}
  ClearErrors
!macroend

!macro customInstall
  !insertmacro changePath +
!macroend

!macro customUnInstall
  !insertmacro changePath -
!macroend
