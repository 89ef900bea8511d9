(define (ack m n) (cond [(= m 0) (+ n 1)] [(= n 0) (ack (- m 1) 1)] [else (ack (- m 1) (ack m (- n 1)))]))
(printf "~a\n" (do ([k 80 (- k 1)] [sum 0 (+ sum (ack 3 7))]) ((= k 0) sum)))
